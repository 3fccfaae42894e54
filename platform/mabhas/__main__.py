from mabhas.cli import main

raise SystemExit(main())
