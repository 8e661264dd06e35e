set encoding utf8
set terminal svg size 600,433 dynamic noenhanced font 'sans-serif,15' background 'white'
set output 'lcp-unary-instructions.svg'
set border 3 lc rgb '#666666'
set tics nomirror
set grid lc rgb '#cccccc'
set title 'lcp on unary'
set xlabel 'input size n'
set ylabel 'instructions per symbol'
set key below height 1 Left reverse samplen 2 maxcols 3
set logscale x
set xrange [341.333:98304]
set xtics ('1' 1, '4' 4, '16' 16, '64' 64, '256' 256, '1K' 1024, '4K' 4096, '16K' 16384, '64K' 65536, '256K' 262144, '1M' 1048576, '4M' 4194304, '16M' 16777216, '64M' 67108864, '256M' 268435456, '1G' 1073741824, '4G' 4294967296, '16G' 17179869184, '64G' 68719476736, '256G' 274877906944, '1T' 1099511627776, '4T' 4398046511104, '16T' 17592186044416, '64T' 70368744177664, '256T' 281474976710656, '1P' 1125899906842624, '4P' 4503599627370496, '16P' 18014398509481984, '64P' 72057594037927936, '256P' 288230376151711744, '1E' 1152921504606846976, '4E' 4611686018427387904)
set logscale y
set yrange [28.1817:12394.7]
set ytics ('0.001' 0.001, '0.01' 0.01, '0.1' 0.1, '1' 1, '10' 10, '100' 100, '1000' 1000, '10000' 10000, '100000' 100000, '1e+06' 1e+06, '1e+07' 1e+07, '1e+08' 1e+08, '1e+09' 1e+09, '1e+10' 1e+10, '1e+11' 1e+11, '1e+12' 1e+12, '1e+13' 1e+13, '1e+14' 1e+14)
$s0 << END
512 48.9785 48.9785 48.9785
1024 45.6572 45.6572 45.6572
2048 43.9253 43.9253 43.9253
4096 43.0757 43.0757 43.0757
8192 42.6492 42.6492 42.6492
16384 42.4337 42.4337 42.4337
32768 42.326 42.326 42.326
65536 42.2726 42.2726 42.2726
END
$s1 << END
512 75.7168 75.7168 75.7168
1024 63.4922 63.4922 63.4922
2048 57.7476 57.7476 57.7476
4096 54.7681 54.7681 54.7681
8192 53.3627 53.3627 53.3627
16384 52.6263 52.6263 52.6263
32768 52.2888 52.2888 52.2888
65536 52.0952 52.0952 52.0952
END
$s2 << END
512 331.623 331.623 331.623
1024 585.312 585.312 585.312
2048 1096.16 1096.16 1096.16
4096 2119.58 2119.58 2119.58
8192 4167.29 4167.29 4167.29
16384 8263.15 8263.15 8263.15
END
plot $s0 using 1:2:3:4 with yerrorbars pt -1 lc rgb '#e69f00' notitle, $s0 using 1:2 with linespoints pt 5 ps 0.7 lw 2 dashtype 1 lc rgb '#e69f00' title 'kasai', \
    $s1 using 1:2:3:4 with yerrorbars pt -1 lc rgb '#0072b2' notitle, $s1 using 1:2 with linespoints pt 7 ps 0.7 lw 2 dashtype 1 lc rgb '#0072b2' title 'phi', \
    $s2 using 1:2:3:4 with yerrorbars pt -1 lc rgb '#d55e00' notitle, $s2 using 1:2 with linespoints pt 13 ps 0.7 lw 2 dashtype 1 lc rgb '#d55e00' title 'naive'
