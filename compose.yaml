# Put the platform's tokens, or SERVE_WEB=on, and a POSTGRES_PASSWORD in .env, then: docker compose up --build --detach
services:
  bot:
    build: .
    env_file: .env
    environment:
      DATABASE_URL: postgresql://boxhunt:${POSTGRES_PASSWORD}@postgres:5432/boxhunt
      HOST: 0.0.0.0
      PORT: 3000
    ports:
      - 127.0.0.1:${PORT:-3000}:3000
    volumes:
      - data:/data
    depends_on:
      postgres:
        condition: service_healthy
    init: true
    restart: unless-stopped
    stop_grace_period: 30s

  postgres:
    image: postgres:17
    environment:
      POSTGRES_USER: boxhunt
      POSTGRES_PASSWORD: ${POSTGRES_PASSWORD:?set it in .env to the output of openssl rand -hex 16}
    volumes:
      - postgres:/var/lib/postgresql/data
    healthcheck:
      # Over TCP, since the server that first sets up the folder answers on the socket.
      test: [CMD, pg_isready, --host=127.0.0.1, --username=boxhunt]
      interval: 5s
      retries: 12
    restart: unless-stopped

volumes:
  data:
  postgres:
