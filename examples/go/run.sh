#!/usr/bin/env bash
# Makes the stubs and runs the example: run.sh HOST:PORT
# It uses Debian's packages, and so needs no module proxy: golang-go golang-google-grpc-dev
# golang-github-golang-protobuf-1-5-dev protobuf-compiler libprotobuf-dev protoc-gen-go
# protoc-gen-go-grpc.
set -euo pipefail
here=$(cd "$(dirname "$0")" && pwd)
work=$(mktemp -d)
trap 'rm -rf "$work"' EXIT
mkdir -p "$work/src/example"
cp "$here/main.go" "$work/src/example"

cd "$here/../../protos"
packages=$(printf 'M%s=example/ubev1,' ube/v1/*.proto)
protoc --go_out="${packages%,}:$work/src" --go-grpc_out="${packages%,}:$work/src" ube/v1/*.proto
GO111MODULE=off GOPATH="$work:/usr/share/gocode" go run example "$1"
