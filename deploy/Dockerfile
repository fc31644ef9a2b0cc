# Build from the project's root: docker build -f deploy/Dockerfile -t steklov .
ARG BUILD_IMAGE=maven:3.9-eclipse-temurin-17
ARG RUNTIME_IMAGE=eclipse-temurin:17-jre

FROM ${BUILD_IMAGE} AS build
WORKDIR /source
COPY . .
RUN mvn --batch-mode --quiet -Dquick -Dmaven.test.skip=true -pl deploy -am package

FROM ${RUNTIME_IMAGE}
COPY --from=build /source/deploy/target/steklov/steklov /opt/steklov
COPY --from=build /source/deploy/hand-over-secrets /opt/steklov/bin/
# The first run writes the class data archive, which the user below could not.
RUN /opt/steklov/bin/steklov --version && mkdir -p /var/lib/steklov && chown 10001:10001 /var/lib/steklov
ENV PATH=/opt/steklov/bin:${PATH}
USER 10001:10001
WORKDIR /var/lib/steklov
VOLUME /var/lib/steklov
EXPOSE 7447
HEALTHCHECK --interval=30s --timeout=15s --start-period=20s CMD ["steklov", "health", "--server", "127.0.0.1:7447"]
# The launcher gives the heap 75% of the container's memory limit.
ENTRYPOINT ["steklov"]
CMD ["serve", "--host", "0.0.0.0", "--state", "/var/lib/steklov", "--token-file", "/run/secrets/tokens"]
