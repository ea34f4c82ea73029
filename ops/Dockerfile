# One image with both programs. From the root of the checkout: docker build -f ops/Dockerfile -t awet .
FROM mcr.microsoft.com/dotnet/sdk:10.0 AS build
WORKDIR /source
COPY . .
RUN dotnet publish silo -c Release -o /app/silo && dotnet publish client -c Release -o /app/client

FROM mcr.microsoft.com/dotnet/aspnet:10.0
COPY --from=build /app /app
ENV PATH=/app/silo:/app/client:$PATH
USER $APP_UID
ENTRYPOINT ["awet-silo"]
