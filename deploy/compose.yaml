# One server. Put its tokens, one a line, in deploy/secrets/tokens; then: docker compose -f deploy/compose.yaml up
services:
  steklov:
    build: { context: .., dockerfile: deploy/Dockerfile }
    image: steklov
    ports: ["127.0.0.1:7447:7447"]
    mem_limit: 4g
    stop_grace_period: 35s
    restart: unless-stopped
    secrets: [tokens]
    volumes: ["state:/var/lib/steklov"]

secrets:
  tokens: { file: secrets/tokens }

volumes:
  state:
