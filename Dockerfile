FROM --platform=$BUILDPLATFORM mcr.microsoft.com/dotnet/sdk:10.0 AS build
ARG TARGETARCH
WORKDIR /source
COPY . .
RUN dotnet publish src/Cli --arch $TARGETARCH --no-self-contained --output /app

FROM mcr.microsoft.com/dotnet/aspnet:10.0
COPY --from=build /app /app
# The image's own unprivileged user. Its home is where a server without Redis keeps its jobs.
USER 1654
WORKDIR /home/app
EXPOSE 8080 11111
ENTRYPOINT ["/app/eelrp"]
CMD ["serve", "--urls", "http://*:8080"]
