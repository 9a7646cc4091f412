FROM python:3.11-slim AS build
WORKDIR /source
COPY . .
RUN python -m venv /opt/tutor \
 && /opt/tutor/bin/pip install --no-cache-dir --constraint constraints.txt .

FROM python:3.11-slim
RUN useradd --create-home --uid 10001 tutor && install -d -o tutor /data
COPY --from=build /opt/tutor /opt/tutor
# 0.0.0.0 is the container's own network: nothing outside reaches the port unless it is published.
ENV PATH=/opt/tutor/bin:$PATH \
    SHAFT_TUTOR_DATABASE_URL=sqlite:////data/shaft-tutor.sqlite3 \
    SHAFT_TUTOR_HOST=0.0.0.0 \
    SHAFT_TUTOR_PORT=8080
USER 10001
WORKDIR /data
VOLUME /data
HEALTHCHECK --interval=30s --timeout=10s --start-period=20s \
  CMD ["python", "-c", "import http.client as h, os; c = h.HTTPConnection('127.0.0.1', int(os.environ['SHAFT_TUTOR_PORT'])); c.request('GET', '/health'); raise SystemExit(c.getresponse().status != 200)"]
ENTRYPOINT ["shaft-tutor"]
