set encoding utf8
set terminal svg size 600,466 dynamic noenhanced font 'sans-serif,15' background 'white'
set output 'sa-periodic-instructions.svg'
set border 3 lc rgb '#666666'
set tics nomirror
set grid lc rgb '#cccccc'
set title 'sa on periodic'
set xlabel 'input size n'
set ylabel 'instructions per symbol'
set key below Left reverse samplen 2 maxcols 3
set logscale x
set xrange [170.667:24576]
set xtics ('1' 1, '4' 4, '16' 16, '64' 64, '256' 256, '1K' 1024, '4K' 4096, '16K' 16384, '64K' 65536, '256K' 262144, '1M' 1048576, '4M' 4194304, '16M' 16777216, '64M' 67108864, '256M' 268435456, '1G' 1073741824, '4G' 4294967296, '16G' 17179869184, '64G' 68719476736, '256G' 274877906944, '1T' 1099511627776, '4T' 4398046511104, '16T' 17592186044416, '64T' 70368744177664, '256T' 281474976710656, '1P' 1125899906842624, '4P' 4503599627370496, '16P' 18014398509481984, '64P' 72057594037927936, '256P' 288230376151711744, '1E' 1152921504606846976, '4E' 4611686018427387904)
set logscale y
set yrange [110.043:68939.3]
set ytics ('0.001' 0.001, '0.01' 0.01, '0.1' 0.1, '1' 1, '10' 10, '100' 100, '1000' 1000, '10000' 10000, '100000' 100000, '1e+06' 1e+06, '1e+07' 1e+07, '1e+08' 1e+08, '1e+09' 1e+09, '1e+10' 1e+10, '1e+11' 1e+11, '1e+12' 1e+12, '1e+13' 1e+13, '1e+14' 1e+14)
$s0 << END
256 842.98 842.98 842.98
512 1349.93 1349.93 1349.93
1024 2436.39 2436.39 2436.39
2048 4804.04 4804.04 4804.04
4096 9988.77 9988.77 9988.77
8192 21318 21318 21318
16384 45959.5 45959.5 45959.5
END
$s1 << END
256 535.871 535.871 535.871
512 656.188 656.188 656.188
1024 906.86 906.86 906.86
2048 1415.42 1415.42 1415.42
4096 2437.31 2437.31 2437.31
8192 4484.24 4484.24 4484.24
16384 8579.6 8579.6 8579.6
END
$s2 << END
256 1203.48 1203.48 1203.48
512 1133.82 1133.82 1133.82
1024 1100.63 1100.63 1100.63
2048 1050.74 1050.74 1050.74
4096 1044.53 1044.53 1044.53
8192 1042.8 1042.8 1042.8
16384 1037.39 1037.39 1037.39
END
$s3 << END
256 2686.91 2686.91 2686.91
512 2157.85 2157.85 2157.85
1024 1855.81 1855.81 1855.81
2048 1670.64 1670.64 1670.64
4096 1574.79 1574.79 1574.79
8192 1547.91 1547.91 1547.91
16384 1472.06 1472.06 1472.06
END
$s4 << END
256 396.035 396.035 396.035
512 388.164 388.164 388.164
1024 381.906 381.906 381.906
2048 378.621 378.621 378.621
4096 376.258 376.258 376.258
8192 375.229 375.229 375.229
16384 374.607 374.607 374.607
END
$s5 << END
256 373.82 373.82 373.82
512 265.307 265.307 265.307
1024 211.144 211.144 211.144
2048 186.179 186.179 186.179
4096 174.242 174.242 174.242
8192 168.226 168.226 168.226
16384 165.064 165.064 165.064
END
plot $s0 using 1:2:3:4 with yerrorbars pt -1 lc rgb '#d55e00' notitle, $s0 using 1:2 with linespoints pt 13 ps 0.7 lw 2 dashtype 1 lc rgb '#d55e00' title 'naive', \
    $s1 using 1:2:3:4 with yerrorbars pt -1 lc rgb '#999933' notitle, $s1 using 1:2 with linespoints pt 4 ps 0.7 lw 2 dashtype 1 lc rgb '#999933' title 'insertion', \
    $s2 using 1:2:3:4 with yerrorbars pt -1 lc rgb '#e69f00' notitle, $s2 using 1:2 with linespoints pt 5 ps 0.7 lw 2 dashtype 1 lc rgb '#e69f00' title 'dc3', \
    $s3 using 1:2:3:4 with yerrorbars pt -1 lc rgb '#009e73' notitle, $s3 using 1:2 with linespoints pt 9 ps 0.7 lw 2 dashtype 1 lc rgb '#009e73' title 'farach', \
    $s4 using 1:2:3:4 with yerrorbars pt -1 lc rgb '#cc79a7' notitle, $s4 using 1:2 with linespoints pt 11 ps 0.7 lw 2 dashtype 1 lc rgb '#cc79a7' title 'mccreight', \
    $s5 using 1:2:3:4 with yerrorbars pt -1 lc rgb '#0072b2' notitle, $s5 using 1:2 with linespoints pt 7 ps 0.7 lw 2 dashtype 1 lc rgb '#0072b2' title 'sais'
