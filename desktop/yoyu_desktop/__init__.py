"""The Qt application: thin views of the functions in `yoyu`."""
