from feedcap._java import main

main()
