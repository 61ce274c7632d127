from rsp_bench.cli.app import main

main()
