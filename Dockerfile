FROM mcr.microsoft.com/dotnet/sdk:11.0 AS build
WORKDIR /source
COPY .editorconfig global.json Directory.Build.props Directory.Packages.props appsettings.json ./
COPY samples/companies.csv samples/tips.csv samples/
COPY src/ src/
RUN dotnet publish src/BinSketch.Service --configuration Release --output /app \
    --use-current-runtime --no-self-contained -p:UseAppHost=false --disable-build-servers

FROM mcr.microsoft.com/dotnet/aspnet:11.0
WORKDIR /app
COPY --from=build /app ./
COPY THIRD-PARTY-NOTICES.md ./
# A new volume takes its owner from this directory. APP_UID is the base image's unprivileged user.
RUN mkdir /data && chown $APP_UID:$APP_UID /data
ENV ASPNETCORE_HTTP_PORTS=8080 \
    BinSketch__DataDirectory=/data
USER $APP_UID
VOLUME /data
EXPOSE 8080
# The base image has no curl or wget, so bash makes the request.
HEALTHCHECK --interval=10s --timeout=5s --start-period=2m --retries=3 \
    CMD ["bash", "-c", "exec 3<>/dev/tcp/127.0.0.1/$ASPNETCORE_HTTP_PORTS && printf 'GET /health/ready HTTP/1.0\\r\\nHost: localhost\\r\\n\\r\\n' >&3 && read -r _ status _ <&3 && [[ $status == 200 ]]"]
ENTRYPOINT ["dotnet", "BinSketch.Service.dll"]
