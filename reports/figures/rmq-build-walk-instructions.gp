set encoding utf8
set terminal svg size 600,455 dynamic noenhanced font 'sans-serif,15' background 'white'
set output 'rmq-build-walk-instructions.svg'
set border 3 lc rgb '#666666'
set tics nomirror
set grid lc rgb '#cccccc'
set title 'rmq-build on walk'
set xlabel 'input size n'
set ylabel 'instructions per value'
set key below height 1 Left reverse samplen 2 maxcols 3
set logscale x
set xrange [2.133333e+01:1.966080e+05]
set xtics ('1' 1.0000000000e+00, '4' 4.0000000000e+00, '16' 1.6000000000e+01, '64' 6.4000000000e+01, '256' 2.5600000000e+02, '1K' 1.0240000000e+03, '4K' 4.0960000000e+03, '16K' 1.6384000000e+04, '64K' 6.5536000000e+04)
set logscale y
set yrange [2.442139e+00:4.621204e+03]
set ytics ('1' 1.000000e+00, '10' 1.000000e+01, '100' 1.000000e+02, '1000' 1.000000e+03)
$s0 << END
512 154.574 154.574 154.574
1024 146.509 146.509 146.509
2048 148.91 148.91 148.91
4096 157.066 157.066 157.066
8192 168.479 168.479 168.479
16384 181.558 181.558 181.558
32768 194.831 194.831 194.831
65536 207.464 207.464 207.464
131072 221.942 221.942 221.942
END
$s1 << END
512 96.2578 96.2578 96.2578
1024 81.4375 81.4375 81.4375
2048 67.7705 67.7705 67.7705
4096 62.2942 62.2942 62.2942
8192 57.3213 57.3213 57.3213
16384 55.5967 55.5967 55.5967
32768 54.1074 54.1074 54.1074
65536 53.3906 53.3906 53.3906
131072 53.2284 53.2284 53.2284
END
$s2 << END
512 235.211 235.211 235.211
1024 207.676 207.676 207.676
2048 191.145 191.145 191.145
4096 183.237 183.237 183.237
8192 179.009 179.009 179.009
16384 175.043 175.043 175.043
32768 173.548 173.548 173.548
65536 171.167 171.167 171.167
131072 172.161 172.161 172.161
END
$s3 << END
512 21.8965 21.8965 21.8965
1024 12.6455 12.6455 12.6455
2048 9.07324 9.07324 9.07324
4096 6.78662 6.78662 6.78662
8192 5.41504 5.41504 5.41504
16384 4.5647 4.5647 4.5647
32768 4.05444 4.05444 4.05444
65536 3.80737 3.80737 3.80737
131072 3.66321 3.66321 3.66321
END
$s4 << END
32 282.375 282.375 282.375
64 318.922 318.922 318.922
128 482.219 482.219 482.219
256 850.492 850.492 850.492
512 1609.12 1609.12 1609.12
1024 3080.8 3080.8 3080.8
END
plot $s0 using 1:2:3:4 with yerrorbars pt -1 lc rgb '#e69f00' notitle, $s0 using 1:2 with linespoints pt 5 ps 0.7 lw 2 dashtype 1 lc rgb '#e69f00' title 'sparse', \
    $s1 using 1:2:3:4 with yerrorbars pt -1 lc rgb '#009e73' notitle, $s1 using 1:2 with linespoints pt 9 ps 0.7 lw 2 dashtype 1 lc rgb '#009e73' title 'pm1', \
    $s2 using 1:2:3:4 with yerrorbars pt -1 lc rgb '#cc79a7' notitle, $s2 using 1:2 with linespoints pt 11 ps 0.7 lw 2 dashtype 1 lc rgb '#cc79a7' title 'cartesian', \
    $s3 using 1:2:3:4 with yerrorbars pt -1 lc rgb '#0072b2' notitle, $s3 using 1:2 with linespoints pt 7 ps 0.7 lw 2 dashtype 1 lc rgb '#0072b2' title 'blocked', \
    $s4 using 1:2:3:4 with yerrorbars pt -1 lc rgb '#56b4e9' notitle, $s4 using 1:2 with linespoints pt 8 ps 0.7 lw 2 dashtype 1 lc rgb '#56b4e9' title 'table'
