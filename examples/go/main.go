// Embeds a small graph, from the protos alone. See run.sh for how the stubs are made.
package main

import (
	"context"
	"fmt"
	"log"
	"math"
	"os"
	"time"

	"google.golang.org/grpc"

	ube "example/ubev1"
)

func main() {
	connection, err := grpc.Dial(
		os.Args[1],
		grpc.WithInsecure(),
		// A large layout is past gRPC's default limit of 4 MB.
		grpc.WithDefaultCallOptions(grpc.MaxCallRecvMsgSize(math.MaxInt32)),
	)
	if err != nil {
		log.Fatal(err)
	}
	defer connection.Close()

	graph := &ube.Graph{}
	for _, ends := range [][2]string{{"a", "b"}, {"b", "c"}, {"c", "d"}, {"a", "c"}, {"b", "d"}} {
		graph.Edges = append(graph.Edges, &ube.Edge{Source: ends[0], Target: ends[1]})
	}
	ctx, cancel := context.WithTimeout(context.Background(), time.Minute)
	defer cancel()
	answer, err := ube.NewUbeServiceClient(connection).Embed(ctx, &ube.EmbedRequest{
		Graph: &ube.GraphSource{Source: &ube.GraphSource_Graph{Graph: graph}},
	})
	if err != nil {
		log.Fatal(err)
	}
	fmt.Println(answer.Verdict, answer.Layout.GetOrder())
}
