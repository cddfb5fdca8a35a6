# Three nodes with PostgreSQL: docker compose -f docker-compose.cluster.yml up -d --build
name: binsketch-cluster

x-node: &node
  build: .
  restart: unless-stopped
  stop_grace_period: 2m
  depends_on:
    postgres: { condition: service_healthy }

x-settings: &settings
  BinSketch__Cluster__Postgres: Host=postgres;Database=binsketch;Username=binsketch;Password=${POSTGRES_PASSWORD:?Set it, as docs/reference/cluster.md shows.}
  BinSketch__Cluster__Replicas: "2"
  BinSketch__Cluster__MinNodes: "2"

# Only the HTTP ports are published, and to this machine only. The silo ports and PostgreSQL stay on the private network.
services:
  node1:
    <<: *node
    environment: { <<: *settings, BinSketch__Cluster__Address: node1 }
    ports: ["127.0.0.1:8080:8080"]
  node2:
    <<: *node
    environment: { <<: *settings, BinSketch__Cluster__Address: node2 }
    ports: ["127.0.0.1:8081:8080"]
  node3:
    <<: *node
    environment: { <<: *settings, BinSketch__Cluster__Address: node3 }
    ports: ["127.0.0.1:8082:8080"]

  postgres:
    image: postgres:15
    restart: unless-stopped
    environment:
      POSTGRES_USER: binsketch
      POSTGRES_PASSWORD: ${POSTGRES_PASSWORD}
    volumes: ["postgres:/var/lib/postgresql/data"]
    healthcheck:
      test: ["CMD", "pg_isready", "--host=127.0.0.1", "--username=binsketch"]
      interval: 2s
      retries: 60

volumes:
  postgres:
