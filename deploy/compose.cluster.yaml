# A coordinator with three workers. docs/cluster.md shows how to make deploy/secrets/cluster.p12.
x-secrets: &secrets
  build: &build { context: .., dockerfile: deploy/Dockerfile }
  user: "0"
  entrypoint: [hand-over-secrets]
  network_mode: none
  healthcheck: { disable: true }

x-member: &member
  build: *build
  image: steklov
  mem_limit: 4g
  restart: unless-stopped
  environment:
    STEKLOV_CLUSTER_PASSWORD: ${STEKLOV_CLUSTER_PASSWORD:?the password of cluster.p12}

x-worker: &worker
  <<: *member
  depends_on:
    worker-secrets: { condition: service_completed_successfully }
  volumes: ["worker-secrets:/run/secrets:ro"]
  healthcheck: { disable: true }
  entrypoint:
    - steklov
    - worker
    - --cluster=worker1:47500,worker2:47500,worker3:47500
    - --cluster-keystore=/run/secrets/cluster.p12

services:
  worker-secrets: { <<: *secrets, secrets: [cluster.p12], volumes: ["worker-secrets:/handed-over"] }
  coordinator-secrets: { <<: *secrets, secrets: [cluster.p12, tokens], volumes: ["coordinator-secrets:/handed-over"] }
  worker1: { <<: *worker, command: ["--bind=worker1:47500"] }
  worker2: { <<: *worker, command: ["--bind=worker2:47500"] }
  worker3: { <<: *worker, command: ["--bind=worker3:47500"] }
  coordinator:
    <<: *member
    depends_on:
      coordinator-secrets: { condition: service_completed_successfully }
    ports: ["127.0.0.1:7447:7447"]
    stop_grace_period: 35s
    volumes: ["state:/var/lib/steklov", "coordinator-secrets:/run/secrets:ro"]
    command:
      - serve
      - --host=0.0.0.0
      - --state=/var/lib/steklov
      - --token-file=/run/secrets/tokens
      - --cluster=worker1:47500,worker2:47500,worker3:47500
      - --cluster-host=coordinator
      - --cluster-keystore=/run/secrets/cluster.p12

secrets:
  tokens: { file: secrets/tokens }
  cluster.p12: { file: secrets/cluster.p12 }

volumes:
  state:
  worker-secrets:
  coordinator-secrets:
