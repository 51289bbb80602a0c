FROM python:3.11-slim-bookworm

RUN apt-get update \
    && apt-get install -y --no-install-recommends libpango-1.0-0 libpangoft2-1.0-0 libharfbuzz-subset0 \
    && rm -rf /var/lib/apt/lists/*

# The pins come first, so that a change to the code does not install them again.
COPY requirements.txt requirements-dev.txt /source/
RUN pip install --no-cache-dir --requirement /source/requirements.txt --constraint /source/requirements-dev.txt boto3
COPY . /source
RUN pip install --no-cache-dir --no-deps /source \
    && useradd --create-home --uid 1000 valvelims \
    && install -d -o valvelims -m 700 /data

USER valvelims
WORKDIR /home/valvelims
ENV VALVELIMS_DATA_DIR=/data PYTHONUNBUFFERED=1
VOLUME /data
EXPOSE 8000
HEALTHCHECK --interval=10s --start-period=5m \
    CMD ["python", "-c", "import urllib.request; urllib.request.urlopen('http://127.0.0.1:8000/healthz?web', timeout=20)"]
ENTRYPOINT ["valvelims"]
CMD ["serve", "--host", "0.0.0.0", "--no-browser"]
