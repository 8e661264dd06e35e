set encoding utf8
set terminal svg size 600,455 dynamic noenhanced font 'sans-serif,15' background 'white'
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
set yrange [13.4968:672.093]
set ytics ('0.001' 0.001, '0.002' 0.002, '0.005' 0.005, '0.01' 0.01, '0.02' 0.02, '0.05' 0.05, '0.1' 0.1, '0.2' 0.2, '0.5' 0.5, '1' 1, '2' 2, '5' 5, '10' 10, '20' 20, '50' 50, '100' 100, '200' 200, '500' 500, '1000' 1000, '2000' 2000, '5000' 5000, '10000' 10000, '20000' 20000, '50000' 50000, '100000' 100000, '200000' 200000, '500000' 500000, '1e+06' 1e+06, '2e+06' 2e+06, '5e+06' 5e+06, '1e+07' 1e+07, '2e+07' 2e+07, '5e+07' 5e+07, '1e+08' 1e+08, '2e+08' 2e+08, '5e+08' 5e+08, '1e+09' 1e+09, '2e+09' 2e+09, '5e+09' 5e+09, '1e+10' 1e+10, '2e+10' 2e+10, '5e+10' 5e+10, '1e+11' 1e+11, '2e+11' 2e+11, '5e+11' 5e+11, '1e+12' 1e+12, '2e+12' 2e+12, '5e+12' 5e+12, '1e+13' 1e+13, '2e+13' 2e+13, '5e+13' 5e+13, '1e+14' 1e+14, '2e+14' 2e+14, '5e+14' 5e+14)
$s0 << END
4096 57.4645 40.8878 57.7049
16384 32.026 26.9136 37.3948
65536 29.9936 29.6778 37.2155
262144 32.8182 31.0506 35.0799
1048576 35.0569 34.6864 44.9929
END
$s1 << END
4096 81.0327 59.5219 86.3987
16384 102.604 101.017 113.458
65536 182.216 178.879 184.272
262144 184.2 163.328 215.485
1048576 318.027 243.556 355.674
END
$s2 << END
4096 333.237 331.843 345.289
16384 333.232 247.539 338.842
65536 440.681 325.688 448.062
262144 323.558 305.687 376.026
1048576 360.526 259.785 390.292
END
$s3 << END
4096 71.7656 70.6426 73.2383
16384 115.128 96.134 139.23
65536 228.996 146.596 239.467
262144 234.935 170.066 302.67
1048576 297.893 214.368 357.107
END
$s4 << END
4096 31.8882 26.1716 37.7133
16384 24.8658 20.7447 29.5523
65536 21.1656 20.9675 28.6573
262144 21.3977 20.28 26.7317
1048576 20.5878 20.2453 20.8733
END
plot $s0 using 1:2:3:4 with yerrorbars pt -1 lc rgb '#000000' notitle, $s0 using 1:2 with linespoints pt 6 ps 0.7 lw 2 dashtype 1 lc rgb '#000000' title 'divsufsort', \
    $s1 using 1:2:3:4 with yerrorbars pt -1 lc rgb '#e69f00' notitle, $s1 using 1:2 with linespoints pt 5 ps 0.7 lw 2 dashtype 1 lc rgb '#e69f00' title 'dc3', \
    $s2 using 1:2:3:4 with yerrorbars pt -1 lc rgb '#009e73' notitle, $s2 using 1:2 with linespoints pt 9 ps 0.7 lw 2 dashtype 1 lc rgb '#009e73' title 'farach', \
    $s3 using 1:2:3:4 with yerrorbars pt -1 lc rgb '#cc79a7' notitle, $s3 using 1:2 with linespoints pt 11 ps 0.7 lw 2 dashtype 1 lc rgb '#cc79a7' title 'mccreight', \
    $s4 using 1:2:3:4 with yerrorbars pt -1 lc rgb '#0072b2' notitle, $s4 using 1:2 with linespoints pt 7 ps 0.7 lw 2 dashtype 1 lc rgb '#0072b2' title 'sais'
