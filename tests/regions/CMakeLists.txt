kith_add_test(regions)
