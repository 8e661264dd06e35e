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
set xrange [3.413333e+02:9.830400e+04]
set xtics ('1' 1.0000000000e+00, '4' 4.0000000000e+00, '16' 1.6000000000e+01, '64' 6.4000000000e+01, '256' 2.5600000000e+02, '1K' 1.0240000000e+03, '4K' 4.0960000000e+03, '16K' 1.6384000000e+04, '64K' 6.5536000000e+04)
set logscale y
set yrange [2.802939e+01:1.239468e+04]
set ytics ('10' 1.000000e+01, '100' 1.000000e+02, '1000' 1.000000e+03, '10000' 1.000000e+04)
$s0 << END
512 48.2402 48.2402 48.2402
1024 45.2461 45.2461 45.2461
2048 43.7222 43.7222 43.7222
4096 42.9656 42.9656 42.9656
8192 42.5922 42.5922 42.5922
16384 42.4072 42.4072 42.4072
32768 42.3128 42.3128 42.3128
65536 42.0441 42.0441 42.0441
END
$s1 << END
512 74.9023 74.9023 74.9023
1024 63.165 63.165 63.165
2048 57.4688 57.4688 57.4688
4096 54.7292 54.7292 54.7292
8192 53.3217 53.3217 53.3217
16384 52.6357 52.6357 52.6357
32768 52.2715 52.2715 52.2715
65536 52.0936 52.0936 52.0936
END
$s2 << END
512 330.914 330.914 330.914
1024 584.957 584.957 584.957
2048 1095.98 1095.98 1095.98
4096 2119.49 2119.49 2119.49
8192 4167.25 4167.25 4167.25
16384 8263.12 8263.12 8263.12
END
plot $s0 using 1:2:3:4 with yerrorbars pt -1 lc rgb '#e69f00' notitle, $s0 using 1:2 with linespoints pt 5 ps 0.7 lw 2 dashtype 1 lc rgb '#e69f00' title 'kasai', \
    $s1 using 1:2:3:4 with yerrorbars pt -1 lc rgb '#0072b2' notitle, $s1 using 1:2 with linespoints pt 7 ps 0.7 lw 2 dashtype 1 lc rgb '#0072b2' title 'phi', \
    $s2 using 1:2:3:4 with yerrorbars pt -1 lc rgb '#d55e00' notitle, $s2 using 1:2 with linespoints pt 13 ps 0.7 lw 2 dashtype 1 lc rgb '#d55e00' title 'naive'
