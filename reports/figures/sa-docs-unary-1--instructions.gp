set encoding utf8
set terminal svg size 600,411 dynamic noenhanced font 'sans-serif,15' background 'white'
set output 'sa-docs-unary-1--instructions.svg'
set border 3 lc rgb '#666666'
set tics nomirror
set grid lc rgb '#cccccc'
set title 'Suffix sorting on docs(unary,1)'
set xlabel 'input size n'
set ylabel 'instructions per symbol'
set key below height 1 Left reverse samplen 2 maxcols 2
set logscale x
set xrange [1.706667e+02:1.966080e+05]
set xtics ('1' 1.0000000000e+00, '4' 4.0000000000e+00, '16' 1.6000000000e+01, '64' 6.4000000000e+01, '256' 2.5600000000e+02, '1K' 1.0240000000e+03, '4K' 4.0960000000e+03, '16K' 1.6384000000e+04, '64K' 6.5536000000e+04)
set logscale y
set yrange [1.205859e+03:4.478810e+03]
set ytics ('1000' 1.000000e+03, '2000' 2.000000e+03, '5000' 5.000000e+03)
$s0 << END
256 1808.79 1808.79 1808.79
512 1902.58 1902.58 1902.58
1024 2016.36 2016.36 2016.36
2048 2139.43 2139.43 2139.43
4096 2274.84 2274.84 2274.84
8192 2411.41 2411.41 2411.41
16384 2552.61 2552.61 2552.61
32768 2696.33 2696.33 2696.33
65536 2841.34 2841.34 2841.34
131072 2985.87 2985.87 2985.87
END
$g0 << END
256 1458.63 1458.63 1458.63
512 1640.96 1640.96 1640.96
1024 1823.29 1823.29 1823.29
2048 2005.62 2005.62 2005.62
4096 2187.95 2187.95 2187.95
8192 2370.28 2370.28 2370.28
16384 2552.61 2552.61 2552.61
32768 2734.94 2734.94 2734.94
65536 2917.27 2917.27 2917.27
131072 3099.6 3099.6 3099.6
END
plot $s0 using 1:2:3:4 with yerrorbars pt -1 lc rgb '#661100' notitle, $s0 using 1:2 with linespoints pt 1 ps 0.7 lw 2 dashtype 1 lc rgb '#661100' title 'mccreight-balanced, claimed O(n log n)', $g0 using 1:2 with lines lw 1.5 dashtype 3 lc rgb '#661100' notitle
