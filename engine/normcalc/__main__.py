from normcalc.cli.main import main

main()
