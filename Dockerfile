FROM python:3.11-slim-bookworm AS build
WORKDIR /source
COPY requirements.lock ./
RUN python -m venv /opt/toolswitch && /opt/toolswitch/bin/pip install --no-cache-dir --requirement requirements.lock
COPY pyproject.toml README.md ./
COPY app app
COPY solver solver
COPY worker worker
RUN /opt/toolswitch/bin/pip install --no-cache-dir --no-deps .

FROM python:3.11-slim-bookworm
COPY --from=build /opt/toolswitch /opt/toolswitch
RUN useradd --create-home --uid 1000 toolswitch && install --directory --owner=toolswitch --mode=700 /data
USER 1000
WORKDIR /home/toolswitch
# Beyond loopback, `serve` starts only with TOOLSWITCH_API_KEYS or TOOLSWITCH_ALLOW_UNAUTHENTICATED=true.
ENV PATH=/opt/toolswitch/bin:$PATH \
    XDG_CACHE_HOME=/home/toolswitch/.cache \
    TOOLSWITCH_HOST=0.0.0.0 \
    TOOLSWITCH_PORT=8000 \
    TOOLSWITCH_DATA_DIR=/data
RUN python -c "import solver; solver.warm_up()"
VOLUME /data
EXPOSE 8000
HEALTHCHECK --interval=10s --start-period=30s \
    CMD ["python", "-c", "import os, urllib.request as r; r.urlopen('http://127.0.0.1:%s/healthz' % os.environ['TOOLSWITCH_PORT'], timeout=5)"]
ENTRYPOINT ["toolswitch"]
CMD ["serve"]
