FROM python:3.11-slim-bookworm AS build
WORKDIR /source
RUN python -m venv /opt/mabhas
COPY requirements.txt .
RUN /opt/mabhas/bin/pip install --no-cache-dir -r requirements.txt
COPY . .
RUN /opt/mabhas/bin/pip install --no-cache-dir --no-deps .

FROM python:3.11-slim-bookworm
RUN useradd --uid 10001 --create-home mabhas && install -d -m 700 -o mabhas -g mabhas /data
COPY --from=build /opt/mabhas /opt/mabhas
ENV PATH=/opt/mabhas/bin:$PATH MABHAS_DATA_DIR=/data PYTHONUNBUFFERED=1
# The embedded database and the secret key. Name the volume: docker run --volume mabhas:/data
VOLUME /data
USER 10001
WORKDIR /home/mabhas
EXPOSE 8000
CMD ["mabhas", "serve", "--host", "0.0.0.0"]
