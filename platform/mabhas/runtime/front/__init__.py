"""What stands between granian and Django. `application.py` shows a request's way through it."""
