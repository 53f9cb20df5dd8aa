# Put AUTH_SECRET, POSTGRES_PASSWORD and MEILISEARCH_KEY into a file .env, each from `openssl rand -hex 32`.
services:
  looseleaf:
    build: .
    restart: unless-stopped
    ports: ['127.0.0.1:3000:3000']
    volumes: ['data:/data']
    environment:
      AUTH_SECRET: ${AUTH_SECRET:?Set AUTH_SECRET in .env}
      DATABASE_URL: postgresql://looseleaf:${POSTGRES_PASSWORD}@postgres/looseleaf
      MEILISEARCH_URL: http://meilisearch:7700
      MEILISEARCH_KEY: ${MEILISEARCH_KEY}
      LOOSELEAF_URL: ${LOOSELEAF_URL:-}
      LOOSELEAF_TRUSTED_PROXIES: ${LOOSELEAF_TRUSTED_PROXIES:-0}
      SMTP_URL: ${SMTP_URL:-}
      STRIPE_SECRET_KEY: ${STRIPE_SECRET_KEY:-}
      STRIPE_WEBHOOK_SECRET: ${STRIPE_WEBHOOK_SECRET:-}
    depends_on:
      postgres: { condition: service_healthy }
      meilisearch: { condition: service_started }

  postgres:
    image: postgres:17
    restart: unless-stopped
    volumes: ['postgres:/var/lib/postgresql/data']
    environment:
      POSTGRES_USER: looseleaf
      POSTGRES_PASSWORD: ${POSTGRES_PASSWORD:?Set POSTGRES_PASSWORD in .env}
    healthcheck:
      test: ['CMD', 'pg_isready', '-h', '127.0.0.1', '-U', 'looseleaf']
      interval: 3s
      retries: 20

  meilisearch:
    # It refuses a volume that another version wrote, even one patch away, unless it is told to upgrade it.
    image: getmeili/meilisearch:v1.53.0
    restart: unless-stopped
    volumes: ['meilisearch:/meili_data']
    environment:
      MEILI_ENV: production
      MEILI_UPGRADE_DB: 'true'
      MEILI_NO_ANALYTICS: 'true'
      MEILI_MASTER_KEY: ${MEILISEARCH_KEY:?Set MEILISEARCH_KEY in .env}

volumes:
  data:
  postgres:
  meilisearch:
