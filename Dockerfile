FROM node:24-bookworm AS build
WORKDIR /source
COPY . .
# The folder, in this repository, whose content is baked in.
ARG SITE=.
RUN sh bin/assemble-image.sh /image "$SITE"

FROM node:24-bookworm-slim
RUN apt-get update && apt-get install -y --no-install-recommends ca-certificates git && rm -rf /var/lib/apt/lists/* \
  && install -d -o node -g node /data
COPY --from=build /image/app /app
COPY --from=build /image/site /site
# A baked-in site must not be written to: the change would go with the container.
ENV NODE_ENV=production PORT=3000 LOOSELEAF_DATA_DIR=/data LOOSELEAF_READ_ONLY=1 LOOSELEAF_LOG=json
USER node
WORKDIR /site
VOLUME /data
EXPOSE 3000
HEALTHCHECK --interval=15s --timeout=5s --start-period=60s CMD ["node", "/app/bin/healthcheck.js"]
ENTRYPOINT ["node", "/app/bin/looseleaf.js"]
CMD ["start", "--host", "0.0.0.0"]
