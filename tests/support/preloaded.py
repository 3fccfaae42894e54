"""What the interpreter of `forks` has imported: all that is slow, and reads no setting."""

import gc
import os
from importlib import import_module

from mabhas.runtime.garbage import no_collecting

MODULES = """
    celery.app.base celery.apps.beat celery.apps.worker celery.concurrency.prefork
    celery.worker.consumer kombu.transport.pgmq kombu.transport.redis pgmq.queue
    django.contrib.admin django.contrib.postgres.search django.core.management
    django.db.backends.postgresql.base django.db.migrations.autodetector
    django.db.migrations.executor django.test django.views.generic django_stubs_ext
    argon2 fsrs granian jdatetime numpy pint pytest redis requests rest_framework.compat
    mabhas.psychometrics.analysis mabhas.psychometrics.pool
    questions.bank.read_ahead questions.formats.reader solver.varying.slips
    solver.checks solver.figures solver.solutions solver.varying.keys solver.walkthroughs
    solver.solutions.display solver.text.markup
"""

os.environ.setdefault("OPENBLAS_NUM_THREADS", "1")  # A fork takes no threads with it.
with no_collecting():
    for name in MODULES.split():
        import_module(name)
    gc.freeze()
