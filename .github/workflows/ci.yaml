name: CI
on:
  push: { branches: [main] }
  pull_request:
permissions: { contents: read }

jobs:
  test:
    runs-on: ubuntu-latest
    timeout-minutes: 45
    services:
      postgres:
        image: postgres:17
        ports: ['5432:5432']
        env: { POSTGRES_HOST_AUTH_METHOD: trust }
        options: --health-cmd "pg_isready -h 127.0.0.1" --health-interval 3s --health-retries 20
      meilisearch:
        image: getmeili/meilisearch:v1.53.0
        ports: ['7700:7700']
        env: { MEILI_NO_ANALYTICS: 'true' }
    env:
      TEST_POSTGRES_URL: postgresql://postgres@127.0.0.1:5432/postgres
      MEILISEARCH_URL: http://127.0.0.1:7700
      CHROMIUM_PATH: /usr/bin/google-chrome
    steps:
      - uses: actions/checkout@v4
      - uses: actions/setup-node@v4
        with: { node-version: 20, cache: npm }
      # Vercel's build is run with no network, in a namespace that Ubuntu otherwise allows only to root.
      - run: sudo sysctl kernel.apparmor_restrict_unprivileged_userns=0
      - run: .ci/run

  image:
    runs-on: ubuntu-latest
    timeout-minutes: 20
    steps:
      - uses: actions/checkout@v4
      - run: docker build --tag looseleaf .
      - run: docker run --detach --name site --read-only --tmpfs /tmp --publish 3000:3000 looseleaf
      - run: curl --fail --retry 30 --retry-all-errors --retry-delay 2 http://127.0.0.1:3000/blog
      - run: docker exec site node /app/bin/healthcheck.js
