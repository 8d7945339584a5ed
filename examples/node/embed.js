// Embeds a graph file, from the protos alone: npm install && node embed.js HOST:PORT FILE
import { readFileSync } from "node:fs";
import { basename } from "node:path";
import { fileURLToPath } from "node:url";
import grpc from "@grpc/grpc-js";
import loader from "@grpc/proto-loader";

const [address, path] = process.argv.slice(2);
const protos = fileURLToPath(new URL("../../protos", import.meta.url));
const definition = loader.loadSync("ube/v1/service.proto", { includeDirs: [protos], enums: String });
const { UbeService } = grpc.loadPackageDefinition(definition).ube.v1;

// A large layout is past gRPC's default limit of 4 MB.
const options = { "grpc.max_receive_message_length": -1 };
const client = new UbeService(address, grpc.credentials.createInsecure(), options);

const file = { content: readFileSync(path), name: basename(path) };
client.embed({ graph: { file }, options: { pages: 2 } }, (error, answer) => {
  client.close();
  if (error) {
    console.error(error.details);
    process.exitCode = 2;
  } else {
    console.log(answer.verdict, answer.layout?.order?.join(" ") ?? answer.reason);
  }
});
