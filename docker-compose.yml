# TOOLSWITCH_API_KEYS=... docker compose up --build --scale worker=4
# With no keys, the API starts only if TOOLSWITCH_ALLOW_UNAUTHENTICATED=true is set.

x-toolswitch: &toolswitch
  build: .
  init: true
  restart: unless-stopped
  stop_grace_period: 15s
  depends_on:
    redis:
      condition: service_healthy

services:
  api:
    <<: *toolswitch
    command: [serve, --workers=0]
    ports: ["8000:8000"]
    environment:
      TOOLSWITCH_REDIS_URL: redis://redis:6379/0
      TOOLSWITCH_API_KEYS: ${TOOLSWITCH_API_KEYS:-}
      TOOLSWITCH_ALLOW_UNAUTHENTICATED: ${TOOLSWITCH_ALLOW_UNAUTHENTICATED:-false}
      TOOLSWITCH_ALLOWED_HOSTS: ${TOOLSWITCH_ALLOWED_HOSTS:-api}
      TOOLSWITCH_WEBHOOK_SECRET: ${TOOLSWITCH_WEBHOOK_SECRET:-}
      TOOLSWITCH_WEBHOOK_ALLOWED_HOSTS: ${TOOLSWITCH_WEBHOOK_ALLOWED_HOSTS:-}

  worker:
    <<: *toolswitch
    command: [worker, --workers=1]
    environment:
      TOOLSWITCH_REDIS_URL: redis://redis:6379/0
    healthcheck:
      disable: true # the image's check is the API's; /readyz counts the workers

  redis:
    image: redis:7.2
    command: [redis-server, --appendonly, "yes", --appendfsync, always, --maxmemory-policy, noeviction]
    restart: unless-stopped
    volumes: [jobs:/data]
    healthcheck:
      test: [CMD, redis-cli, ping]
      interval: 2s

volumes:
  jobs:
