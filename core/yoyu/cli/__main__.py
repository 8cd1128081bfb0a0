from yoyu.cli import main

raise SystemExit(main())
