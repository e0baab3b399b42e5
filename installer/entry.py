"""What the bundle's programs run."""

import multiprocessing

if __name__ == "__main__":
    multiprocessing.freeze_support()  # first, so that a child process imports only what it needs

    from crossdock_gui.cli import main

    main()
