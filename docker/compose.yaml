# docs/deployment.md says how to use this. Settings come from docker/.env.

# Containers and volumes are found by this name. env.example sets it for a new installation.
# An installation whose .env does not set it has its data under "docker", this folder's name.
name: ${COMPOSE_PROJECT_NAME:-docker}

x-logging: &logging
  driver: json-file
  options: {max-size: 10m, max-file: "5"}

x-service: &service
  # No `image`: Compose builds services in parallel, and fails if two of them write one tag.
  build: {context: .., dockerfile: docker/Dockerfile}
  environment:
    DATABASE_URL: postgres://tmm:${DATABASE_PASSWORD:?set it in docker/.env}@postgres/tmm
    REDIS_URL: redis://redis:6379/0
    TMM_ALLOWED_HOSTS: ${DOMAIN:?set it in docker/.env}
    TMM_HTTPS: "1"
    TMM_LOG_LEVEL: INFO
  volumes: ["data:/data"]
  init: true
  cap_drop: [ALL]
  restart: unless-stopped
  logging: *logging
  depends_on:
    upgrade: {condition: service_completed_successfully}

x-check: &check
  interval: 30s
  timeout: 15s
  start_period: 60s

services:
  upgrade:
    <<: *service
    command: [tmm-grader, upgrade]
    restart: "no"
    depends_on:
      postgres: {condition: service_healthy}
      redis: {condition: service_healthy}

  site:
    <<: *service
    command: [tmm-grader, serve, --only, web, --host, 0.0.0.0, --port, "8000"]
    healthcheck: {<<: *check, test: [CMD, tmm-grader, health, web, --port, "8000"]}
    deploy: {replicas: "${SITES:-1}"}

  # Marking has workers of its own, so it never waits behind tickets or PDF files.
  quick:
    <<: *service
    command: [tmm-grader, serve, --only, quick]
    healthcheck: {<<: *check, test: [CMD, tmm-grader, health, quick]}
    cpu_shares: 128  # against 1024: on a busy machine, students' saves come first
    deploy: {replicas: "${QUICK_WORKERS:-1}"}

  slow:
    <<: *service
    command: [tmm-grader, serve, --only, slow]
    healthcheck: {<<: *check, test: [CMD, tmm-grader, health, slow]}
    cpu_shares: 128
    deploy: {replicas: "${SLOW_WORKERS:-1}"}

  beat:
    <<: *service
    command: [tmm-grader, serve, --only, beat]
    healthcheck: {<<: *check, test: [CMD, tmm-grader, health, beat]}

  postgres:
    image: postgres:15-bookworm
    command: [postgres, -c, max_connections=300]
    environment:
      POSTGRES_USER: tmm
      POSTGRES_PASSWORD: ${DATABASE_PASSWORD:?set it in docker/.env}
    volumes: ["database:/var/lib/postgresql/data"]
    healthcheck: {test: [CMD, pg_isready, -h, 127.0.0.1, -U, tmm], interval: 5s, retries: 20}
    restart: unless-stopped
    logging: *logging

  # It only wakes the workers. Jobs are rows of the database, so it keeps nothing.
  redis:
    image: redis:7-alpine
    command: [redis-server, --save, "", --appendonly, "no"]
    healthcheck: {test: [CMD, redis-cli, ping], interval: 5s, retries: 20}
    restart: unless-stopped
    logging: *logging

  proxy:
    image: caddy:2-alpine
    environment:
      DOMAIN: ${DOMAIN:?set it in docker/.env}
      TLS: ${TLS:?set it in docker/.env}
    ports: ["80:80", "443:443"]
    volumes: ["./Caddyfile:/etc/caddy/Caddyfile:ro", "certificates:/data"]
    healthcheck: {<<: *check, test: [CMD, nc, -z, 127.0.0.1, "443"]}
    restart: unless-stopped
    logging: *logging
    depends_on: [site]

volumes:
  data:
  database:
  certificates:
