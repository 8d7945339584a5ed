from ube_client.cli import main

main()
