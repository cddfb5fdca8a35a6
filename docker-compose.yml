services:
  binsketch:
    build: .
    image: binsketch
    ports:
      # Reachable from this machine only.
      - "127.0.0.1:8080:8080"
    volumes:
      - data:/data
    restart: unless-stopped
    # Requests get 30 seconds to finish, and then the index is saved.
    stop_grace_period: 2m

volumes:
  data:
