# One server. docs/operations.md shows how to make deploy/secrets/tokens; then: docker compose -f deploy/compose.yaml up
services:
  secrets:
    build: &build { context: .., dockerfile: deploy/Dockerfile }
    user: "0"
    entrypoint: [hand-over-secrets]
    network_mode: none
    healthcheck: { disable: true }
    secrets: [tokens]
    volumes: ["secrets:/handed-over"]
  steklov:
    build: *build
    image: steklov
    depends_on:
      secrets: { condition: service_completed_successfully }
    ports: ["127.0.0.1:7447:7447"]
    mem_limit: 4g
    stop_grace_period: 35s
    restart: unless-stopped
    volumes: ["state:/var/lib/steklov", "secrets:/run/secrets:ro"]

secrets:
  tokens: { file: secrets/tokens }

volumes:
  state:
  secrets:
