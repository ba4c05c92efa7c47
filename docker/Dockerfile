FROM maven:3.9-eclipse-temurin-25 AS build
COPY . /source
RUN /source/docker/install /opt/schwirl

FROM eclipse-temurin:25-jdk
RUN apt-get update \
    && apt-get install -y --no-install-recommends libmpj-java openmpi-bin fontconfig fonts-dejavu-core \
    && rm -rf /var/lib/apt/lists/*
COPY --from=build /opt/schwirl /opt/schwirl
RUN useradd --create-home --uid 10001 schwirl \
    && /opt/schwirl/cluster-config/setup-mpj /opt/mpj \
    && install -d -o schwirl /data /opt/mpj/logs
ENV MPJ_HOME=/opt/mpj
USER schwirl
WORKDIR /data
ENTRYPOINT ["/opt/schwirl/docker/entrypoint"]
CMD ["--help"]
