# Packs the installation that 'mvn package' has left in target/. It is the same on every processor.
# BASE is any Debian of version 12 or later.
ARG BASE=debian:bookworm-slim
FROM ${BASE}

# Java's package fails to install where a slim base has no folder for manual pages.
RUN mkdir -p /usr/share/man/man1 \
  && apt-get update \
  && DEBIAN_FRONTEND=noninteractive apt-get install -y --no-install-recommends default-jre-headless \
  && apt-get clean \
  && rm -rf /var/lib/apt/lists/* \
  && groupadd --gid 10001 segmenta \
  && useradd --uid 10001 --gid 10001 --no-log-init --home-dir /var/lib/segmenta --shell /usr/sbin/nologin segmenta \
  && install -d -o segmenta -g segmenta -m 750 /var/lib/segmenta \
  && ln -s /opt/segmenta/bin/segmenta /usr/local/bin/segmenta

COPY target/segmenta /opt/segmenta
COPY src/main/container /opt/segmenta/container
# COPY keeps the modes that the builder's umask has given.
RUN find /opt/segmenta ! -perm -o=r -exec chmod a+rX {} +

ENV SEGMENTA_HOME=/var/lib/segmenta SEGMENTA_CACHE=/var/lib/segmenta/cache
USER 10001:10001
WORKDIR /var/lib/segmenta
VOLUME /var/lib/segmenta
EXPOSE 8080

# Without --check, since a restart would mend neither an absent broker nor a loose wire.
HEALTHCHECK --interval=60s --timeout=30s --start-period=2m CMD ["segmenta", "status"]

ENTRYPOINT ["/bin/sh", "/opt/segmenta/container/entrypoint"]
CMD ["run"]
