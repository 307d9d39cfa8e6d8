graph [ edge [ source 1 target 2 Source 9 ] ]
