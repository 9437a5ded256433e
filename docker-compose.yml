# Set POSTGRES_PASSWORD (letters and digits) and NETROUND_OPERATOR_KEY (32 characters or more), in .env or the shell.
x-netround: &netround
  build: .
  init: true
  restart: unless-stopped
  stop_grace_period: 30s
  environment:
    DATABASE_URL: postgresql://netround:${POSTGRES_PASSWORD:?}@postgres/netround
    REDIS_URL: redis://redis:6379
    NETROUND_OPERATOR_KEY: ${NETROUND_OPERATOR_KEY:?}
  depends_on:
    postgres: { condition: service_healthy }
    redis: { condition: service_healthy }

services:
  api:
    <<: *netround
    command: ['--role', 'api']
    ports: ['127.0.0.1:8080:8080']

  worker:
    <<: *netround
    command: ['--role', 'worker']

  postgres:
    image: postgres:18
    restart: unless-stopped
    # A refused statement or row could hold a manager's list, so neither is logged.
    command: ['postgres', '-c', 'log_min_error_statement=panic', '-c', 'log_error_verbosity=terse']
    environment:
      POSTGRES_USER: netround
      POSTGRES_PASSWORD: ${POSTGRES_PASSWORD:?}
    volumes: ['database:/var/lib/postgresql']
    healthcheck:
      test: ['CMD', 'pg_isready', '--host', '127.0.0.1', '--username', 'netround']
      interval: 2s
      retries: 30

  # Redis keeps nothing that matters: every job is also in PostgreSQL until it has run.
  redis:
    image: redis:7
    restart: unless-stopped
    command: ['redis-server', '--maxmemory-policy', 'noeviction', '--save', '']
    healthcheck:
      test: ['CMD', 'redis-cli', 'ping']
      interval: 2s
      retries: 30

volumes:
  database:
