kith_add_test(core INTERNAL)
