set encoding utf8
set terminal svg size 600,466 dynamic noenhanced font 'sans-serif,15' background 'white'
set output 'sa-english-time.svg'
set border 3 lc rgb '#666666'
set tics nomirror
set grid lc rgb '#cccccc'
set title 'sa on english'
set xlabel 'input size n'
set ylabel 'ns per symbol'
set key below Left reverse samplen 2 maxcols 3
set logscale x
set xrange [2730.67:1.57286e+06]
set xtics ('1' 1, '4' 4, '16' 16, '64' 64, '256' 256, '1K' 1024, '4K' 4096, '16K' 16384, '64K' 65536, '256K' 262144, '1M' 1048576, '4M' 4194304, '16M' 16777216, '64M' 67108864, '256M' 268435456, '1G' 1073741824, '4G' 4294967296, '16G' 17179869184, '64G' 68719476736, '256G' 274877906944, '1T' 1099511627776, '4T' 4398046511104, '16T' 17592186044416, '64T' 70368744177664, '256T' 281474976710656, '1P' 1125899906842624, '4P' 4503599627370496, '16P' 18014398509481984, '64P' 72057594037927936, '256P' 288230376151711744, '1E' 1152921504606846976, '4E' 4611686018427387904)
set logscale y
set yrange [7.13327:756.05]
set ytics ('0.001' 0.001, '0.002' 0.002, '0.005' 0.005, '0.01' 0.01, '0.02' 0.02, '0.05' 0.05, '0.1' 0.1, '0.2' 0.2, '0.5' 0.5, '1' 1, '2' 2, '5' 5, '10' 10, '20' 20, '50' 50, '100' 100, '200' 200, '500' 500, '1000' 1000, '2000' 2000, '5000' 5000, '10000' 10000, '20000' 20000, '50000' 50000, '100000' 100000, '200000' 200000, '500000' 500000, '1e+06' 1e+06, '2e+06' 2e+06, '5e+06' 5e+06, '1e+07' 1e+07, '2e+07' 2e+07, '5e+07' 5e+07, '1e+08' 1e+08, '2e+08' 2e+08, '5e+08' 5e+08, '1e+09' 1e+09, '2e+09' 2e+09, '5e+09' 5e+09, '1e+10' 1e+10, '2e+10' 2e+10, '5e+10' 5e+10, '1e+11' 1e+11, '2e+11' 2e+11, '5e+11' 5e+11, '1e+12' 1e+12, '2e+12' 2e+12, '5e+12' 5e+12, '1e+13' 1e+13, '2e+13' 2e+13, '5e+13' 5e+13, '1e+14' 1e+14, '2e+14' 2e+14, '5e+14' 5e+14)
$s0 << END
4096 36.85 35.6369 59.4372
16384 39.8449 29.5353 42.3379
65536 37.9918 30.1055 40.1657
262144 40.4955 32.0173 41.2779
1048576 43.6983 43.1022 45.3228
END
$s1 << END
4096 47.7496 47.5735 48.6481
16384 97.77 74.6137 103.443
65536 162.691 130.872 191.877
262144 158.601 157.181 160.839
1048576 240.616 237.685 246.915
END
$s2 << END
4096 324.138 308.898 328.536
16384 383.265 259.968 444.272
65536 470.959 337.381 494.413
262144 481.477 451.85 504.033
1048576 285.06 267.052 379.589
END
$s3 << END
4096 94.6657 73.2372 101.403
16384 112.067 97.7816 134.69
65536 243.277 209.304 266.735
262144 220.087 157.165 325.304
1048576 167.624 162.87 199.497
END
$s4 << END
4096 24.8541 24.5385 36.3998
16384 27.0225 17.8012 28.7126
65536 17.5447 17.3212 24.9553
262144 16.9166 16.502 23.2338
1048576 22.8574 22.1624 23.6451
END
$s5 << END
4096 36.9005 35.1805 37.5349
16384 18.9017 13.4707 19.356
65536 10.9274 10.6999 15.1894
262144 11.4858 11.2119 15.8259
1048576 12.1927 11.7783 16.9073
END
plot $s0 using 1:2:3:4 with yerrorbars pt -1 lc rgb '#000000' notitle, $s0 using 1:2 with linespoints pt 6 ps 0.7 lw 2 dashtype 1 lc rgb '#000000' title 'divsufsort', \
    $s1 using 1:2:3:4 with yerrorbars pt -1 lc rgb '#e69f00' notitle, $s1 using 1:2 with linespoints pt 5 ps 0.7 lw 2 dashtype 1 lc rgb '#e69f00' title 'dc3', \
    $s2 using 1:2:3:4 with yerrorbars pt -1 lc rgb '#009e73' notitle, $s2 using 1:2 with linespoints pt 9 ps 0.7 lw 2 dashtype 1 lc rgb '#009e73' title 'farach', \
    $s3 using 1:2:3:4 with yerrorbars pt -1 lc rgb '#cc79a7' notitle, $s3 using 1:2 with linespoints pt 11 ps 0.7 lw 2 dashtype 1 lc rgb '#cc79a7' title 'mccreight', \
    $s4 using 1:2:3:4 with yerrorbars pt -1 lc rgb '#0072b2' notitle, $s4 using 1:2 with linespoints pt 7 ps 0.7 lw 2 dashtype 1 lc rgb '#0072b2' title 'sais', \
    $s5 using 1:2:3:4 with yerrorbars pt -1 lc rgb '#332288' notitle, $s5 using 1:2 with linespoints pt 15 ps 0.7 lw 2 dashtype 1 lc rgb '#332288' title 'keyed'
