# docs/operating.md shows how to write the .env file that holds the secrets.

x-mabhas: &mabhas
  build: .
  init: true
  restart: unless-stopped
  cap_drop: [ALL]
  security_opt: ["no-new-privileges:true"]
  environment:
    DATABASE_URL: postgresql://mabhas:${POSTGRES_PASSWORD:?set it in .env}@postgres/mabhas
    CELERY_BROKER_URL: redis://redis:6379/0
    MABHAS_SECRET_KEY: ${MABHAS_SECRET_KEY:?set it in .env}
    MABHAS_URL: ${MABHAS_URL:-}
    MABHAS_HSTS: ${MABHAS_HSTS:-}
    MABHAS_PROXIES: ${MABHAS_PROXIES:-}
    MABHAS_ALLOWED_HOSTS: ${MABHAS_ALLOWED_HOSTS:-}
    MABHAS_OPEN_SIGNUP: ${MABHAS_OPEN_SIGNUP:-}
    MABHAS_SIGN_UPS_PER_ADDRESS: ${MABHAS_SIGN_UPS_PER_ADDRESS:-}
    MABHAS_EMAIL_URL: ${MABHAS_EMAIL_URL:-}
    MABHAS_EMAIL_FROM: ${MABHAS_EMAIL_FROM:-}
    MABHAS_WEB_PROCESSES: ${MABHAS_WEB_PROCESSES:-}
    MABHAS_WEB_THREADS: ${MABHAS_WEB_THREADS:-}
    MABHAS_READY_VARIANTS: ${MABHAS_READY_VARIANTS:-}
    MABHAS_TASK_PROCESSES: ${MABHAS_TASK_PROCESSES:-}
    MABHAS_REDELIVERY_SECONDS: ${MABHAS_REDELIVERY_SECONDS:-}
    MABHAS_LOG_LEVEL: ${MABHAS_LOG_LEVEL:-}
    MABHAS_LOG_FORMAT: ${MABHAS_LOG_FORMAT:-}
  depends_on:
    setup: {condition: service_completed_successfully}
    redis: {condition: service_healthy}

x-checks: &checks
  interval: 10s
  timeout: 10s
  retries: 3
  start_period: 60s

services:
  setup:
    <<: *mabhas
    command: [mabhas, serve, --only, setup]
    restart: "no"
    depends_on:
      postgres: {condition: service_healthy}

  web:
    <<: *mabhas
    command: [mabhas, serve, --only, web, --host, 0.0.0.0]
    # A range, such as 127.0.0.1:8000-8003, makes room for `--scale web=4`.
    ports: ["${MABHAS_PUBLISH:-127.0.0.1:8000}:8000"]
    healthcheck:
      <<: *checks
      test: [CMD, python, -c, "import urllib.request as u; u.urlopen('http://127.0.0.1:8000/healthz')"]

  worker:
    <<: *mabhas
    command: [mabhas, serve, --only, worker]
    stop_grace_period: 60s
    healthcheck: &tasks-run
      <<: *checks
      interval: 30s
      test: [CMD, mabhas, manage, queue_status]

  beat:
    <<: *mabhas
    command: [mabhas, serve, --only, beat]
    healthcheck: *tasks-run

  postgres:
    image: postgres:16-bookworm
    restart: unless-stopped
    user: postgres
    # 200 fit 7 web containers and 4 workers. docs/operating.md has the formula.
    command: [postgres, -c, "max_connections=${POSTGRES_MAX_CONNECTIONS:-200}", -c, jit=off, -c, log_lock_waits=on]
    shm_size: 256mb
    environment:
      POSTGRES_USER: mabhas
      POSTGRES_PASSWORD: ${POSTGRES_PASSWORD:?set it in .env}
      POSTGRES_INITDB_ARGS: --data-checksums
    volumes: ["postgres:/var/lib/postgresql/data"]
    healthcheck:
      <<: *checks
      interval: 3s
      # Over TCP: while it initialises, the image runs a server that only has a socket.
      test: [CMD, pg_isready, --host, 127.0.0.1, --username, mabhas]

  redis:
    image: redis:7-bookworm
    restart: unless-stopped
    user: redis
    command: [redis-server, --appendonly, "yes"]
    volumes: ["redis:/data"]
    healthcheck:
      <<: *checks
      interval: 3s
      test: [CMD, redis-cli, ping]

volumes:
  postgres:
  redis:
