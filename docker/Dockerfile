# Built from the top of the repository: docker build -f docker/Dockerfile .
FROM python:3.11-slim-bookworm AS build
COPY requirements/run.txt /source/requirements/
RUN python -m venv /opt/tmm && /opt/tmm/bin/pip install --no-cache-dir --no-deps -r /source/requirements/run.txt
COPY pyproject.toml README.md /source/
COPY docs/help /source/docs/help
COPY tools /source/tools
COPY problems /source/problems
COPY templates /source/templates
COPY tmm_grader /source/tmm_grader
COPY worker /source/worker
RUN /opt/tmm/bin/pip install --no-cache-dir --no-deps /source

FROM python:3.11-slim-bookworm
RUN apt-get update \
    && apt-get install -y --no-install-recommends libpango-1.0-0 libpangoft2-1.0-0 libharfbuzz-subset0 fonts-dejavu-core fonts-liberation \
    && rm -rf /var/lib/apt/lists/* \
    && useradd --uid 10001 --create-home tmm \
    && install -d -o tmm -g tmm -m 700 /data
COPY --from=build /opt/tmm /opt/tmm
ENV PATH=/opt/tmm/bin:$PATH TMM_DATA_DIR=/data PYTHONUNBUFFERED=1
USER 10001
WORKDIR /home/tmm
VOLUME /data
EXPOSE 8000
CMD ["tmm-grader", "serve", "--host", "0.0.0.0"]
