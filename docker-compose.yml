# A live installation on one machine. `paggo init --docker` writes the .env that it needs: see docs/deploy.md.
name: paggo

x-service: &service
  restart: unless-stopped
  logging:
    driver: local

x-paggo: &paggo
  <<: *service
  image: paggo:local
  pull_policy: never
  init: true
  read_only: true
  cap_drop: [ALL]
  security_opt: ["no-new-privileges:true"]
  # Longer than Paggo's own 60 seconds for finishing payments.
  stop_grace_period: 70s
  env_file: .env
  environment: &paggo-environment
    PAGGO_MODE: live
    PAGGO_ENCRYPTION_KEYS: ${PAGGO_ENCRYPTION_KEYS:?Run paggo init --docker}
    PORT: "4600"
    PAGGO_METRICS_PORT: "9464"
    PAGGO_TRUSTED_PROXIES: uniquelocal
    PAGGO_BACKUP_TO: ${PAGGO_BACKUP_TO:-/backups}
    DATABASE_URL: postgresql://paggo:${POSTGRES_PASSWORD:?Run paggo init --docker}@postgres:5432/paggo
    REDIS_URL: redis://:${REDIS_PASSWORD:?Run paggo init --docker}@redis:6379
    TEMPORAL_ADDRESS: temporal:7233
    TEMPORAL_NAMESPACE: paggo
    TEMPORAL_UI_URL: http://localhost:8233

x-checks: &checks
  interval: 10s
  timeout: 5s
  retries: 6
  start_period: 60s

x-paggo-ready: &paggo-ready
  <<: *checks
  test: [CMD, node, -e, "fetch('http://127.0.0.1:9464/ready').then(({ ok }) => process.exit(ok ? 0 : 1))"]

x-temporal-job: &temporal-job
  image: temporalio/admin-tools:1.32.0
  restart: on-failure:5
  volumes: ["./deploy/temporal:/setup:ro"]

services:
  proxy:
    <<: *service
    image: caddy:2.10.2-alpine
    ports: ["80:80", "443:443"]
    environment:
      SITES: ${PUBLIC_URL:?Run paggo init --docker} ${ADMIN_URL:-} ${SELLER_DOMAINS:-}
      SERVER_HOST: server
    volumes: ["./deploy/Caddyfile:/etc/caddy/Caddyfile:ro", "certificates:/data"]
    networks: [front]
    healthcheck:
      <<: *checks
      test: [CMD, nc, -z, 127.0.0.1, "443"]

  # It waits for neither Temporal nor Redis: sales go on without them.
  server:
    <<: *paggo
    command: [paggo, serve]
    networks: [front, default]
    healthcheck: *paggo-ready
    depends_on:
      migrate: { condition: service_completed_successfully }

  worker:
    <<: *paggo
    command: [paggo, worker]
    # A backlog waits while buyers go first.
    cpu_shares: 128
    healthcheck: *paggo-ready
    depends_on:
      migrate: { condition: service_completed_successfully }
      temporal-namespace: { condition: service_completed_successfully }

  migrate:
    <<: *paggo
    command: [paggo, migrate]
    restart: "no"
    depends_on:
      postgres: { condition: service_healthy }

  backup:
    <<: *paggo
    command: [paggo, backup, --daily]
    environment:
      <<: *paggo-environment
      # A backup for S3 is written here first, and may be larger than memory.
      TMPDIR: /backups
    volumes: ["backups:/backups"]
    depends_on:
      migrate: { condition: service_completed_successfully }

  postgres:
    <<: *service
    image: postgres:18.7-alpine
    command:
      [postgres, --max_connections=200, --shared_buffers=1GB, --random_page_cost=1.1, --max_wal_size=4GB]
    shm_size: 512mb
    stop_grace_period: 60s
    environment:
      POSTGRES_USER: paggo
      POSTGRES_DB: paggo
      POSTGRES_PASSWORD: ${POSTGRES_PASSWORD:?Run paggo init --docker}
      POSTGRES_INITDB_ARGS: --encoding=UTF8 --locale=C --locale-provider=builtin --builtin-locale=C.UTF-8
    volumes: ["postgres:/var/lib/postgresql"]
    healthcheck:
      <<: *checks
      test: [CMD, pg_isready, --host=127.0.0.1, --username=paggo]

  redis:
    <<: *service
    image: valkey/valkey:9.1.2-alpine
    command:
      - valkey-server
      - --requirepass
      - ${REDIS_PASSWORD:?Run paggo init --docker}
      - --save
      - ""
      - --maxmemory
      - 128mb
      - --maxmemory-policy
      - allkeys-lru
    healthcheck:
      <<: *checks
      test: [CMD, nc, -z, 127.0.0.1, "6379"]

  temporal-schema:
    <<: *temporal-job
    command: [sh, /setup/schema.sh]
    environment:
      SQL_HOST: postgres
      SQL_PORT: "5432"
      SQL_USER: paggo
      SQL_PASSWORD: ${POSTGRES_PASSWORD:?Run paggo init --docker}
    depends_on:
      postgres: { condition: service_healthy }

  temporal:
    <<: *service
    image: temporalio/server:1.32.0
    environment:
      DB: postgres12
      DB_PORT: "5432"
      POSTGRES_SEEDS: postgres
      POSTGRES_USER: paggo
      POSTGRES_PWD: ${POSTGRES_PASSWORD:?Run paggo init --docker}
      # Fixed for good at the first start.
      NUM_HISTORY_SHARDS: ${TEMPORAL_HISTORY_SHARDS:-64}
      BIND_ON_IP: 0.0.0.0
      DYNAMIC_CONFIG_FILE_PATH: /setup/dynamic-config.yaml
      TEMPORAL_ALLOW_NO_AUTH: "true"
      LOG_LEVEL: warn
    volumes: ["./deploy/temporal:/setup:ro"]
    healthcheck:
      <<: *checks
      test: [CMD, nc, -z, 127.0.0.1, "7233"]
    depends_on:
      temporal-schema: { condition: service_completed_successfully }

  temporal-namespace:
    <<: *temporal-job
    command: [sh, /setup/namespace.sh]
    environment:
      TEMPORAL_ADDRESS: temporal:7233
      TEMPORAL_NAMESPACE: paggo
    depends_on:
      temporal: { condition: service_healthy }

  # It has no sign-in, so only this machine reaches it: use an SSH tunnel.
  temporal-ui:
    <<: *service
    image: temporalio/ui:2.54.1
    ports: ["127.0.0.1:8233:8080"]
    environment:
      TEMPORAL_ADDRESS: temporal:7233
      TEMPORAL_DEFAULT_NAMESPACE: paggo
      TEMPORAL_CSRF_COOKIE_INSECURE: "true"
    healthcheck:
      <<: *checks
      test: [CMD, nc, -z, 127.0.0.1, "8080"]
    depends_on:
      temporal: { condition: service_healthy }

networks:
  default:
  front:

volumes:
  postgres:
  backups:
  certificates:
