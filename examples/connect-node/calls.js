// Calls ube's HTTP port with Connect's own client, which needs no generated code:
//   buf build protos -o ube.binpb && node calls.js ube.binpb http://127.0.0.1:8080
import { readFileSync } from "node:fs";
import { createFileRegistry, fromBinary } from "@bufbuild/protobuf";
import { FileDescriptorSetSchema } from "@bufbuild/protobuf/wkt";
import { Code, ConnectError, createClient } from "@connectrpc/connect";
import { compressionGzip, createConnectTransport } from "@connectrpc/connect-node";

const [descriptors, baseUrl] = process.argv.slice(2);
const registry = createFileRegistry(fromBinary(FileDescriptorSetSchema, readFileSync(descriptors)));
const asFile = (text) => ({ source: { case: "file", value: { content: Buffer.from(text) } } });
// It is long enough to be compressed both ways.
const path = asFile(Array.from({ length: 500 }, (_, n) => `${n} ${n + 1}\n`).join(""));

for (const useBinaryFormat of [true, false]) {
  const options = { baseUrl, httpVersion: "1.1", useBinaryFormat, sendCompression: compressionGzip };
  const ube = createClient(registry.getService("ube.v1.UbeService"), createConnectTransport(options));

  const answer = await ube.embed({ graph: path });
  console.log("vertices", answer.layout.order.length);

  let best;
  for await (const { bounds } of ube.watchPageNumber({ graph: path })) best = bounds;
  console.log("pages", best.upperBound);

  await ube.embed({ graph: asFile("a b\nb a\n") }).catch((error) => {
    console.log("cycle", Code[ConnectError.from(error).code]);
  });
}
