# The server set-up on one machine. docs/servers.md says what .env must hold.
x-valvelims: &valvelims
  build: .
  init: true
  restart: unless-stopped
  env_file: .env
  environment:
    DATABASE_URL: postgres://valvelims:${POSTGRES_PASSWORD:?Set it in .env, to letters and digits}@postgres/valvelims
    REDIS_URL: redis://redis/0
  volumes:
    - data:/data

x-worker: &worker
  <<: *valvelims
  stop_grace_period: 1m
  healthcheck:
    disable: true # the web server's /healthz reports on the workers
  depends_on:
    web:
      condition: service_healthy # it has migrated the database

services:
  web:
    <<: *valvelims
    command: serve --host 0.0.0.0 --no-browser --workers 0
    ports:
      - 127.0.0.1:8000:8000 # for a TLS proxy on this machine
    depends_on:
      postgres:
        condition: service_healthy
      redis:
        condition: service_started

  reductions:
    <<: *worker
    command: manage worker --queue reductions

  documents:
    <<: *worker
    command: manage worker --queue documents --queue logs --queue batches
    deploy:
      replicas: 2

  postgres:
    image: postgres:15
    restart: unless-stopped
    environment:
      POSTGRES_USER: valvelims
      POSTGRES_PASSWORD: ${POSTGRES_PASSWORD}
    volumes:
      - database:/var/lib/postgresql/data
    healthcheck:
      test: pg_isready --host 127.0.0.1 --username valvelims
      interval: 5s

  redis:
    image: redis:7.2
    restart: unless-stopped
    command: [redis-server, --save, ""] # the database says what is to be done

volumes:
  data:
  database:
