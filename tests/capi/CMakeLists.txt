kith_add_test(capi)
