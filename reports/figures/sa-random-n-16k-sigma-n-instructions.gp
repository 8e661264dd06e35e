set encoding utf8
set terminal svg size 600,411 dynamic noenhanced font 'sans-serif,15' background 'white'
set output 'sa-random-n-16k-sigma-n-instructions.svg'
set border 3 lc rgb '#666666'
set tics nomirror
set grid lc rgb '#cccccc'
set title 'Suffix sorting on random input (n=16K:sigma=N)'
set xlabel 'sigma'
set ylabel 'instructions per symbol'
set key below height 1 Left reverse samplen 2 maxcols 2
set logscale x
set xrange [1.333333e+00:2.457600e+04]
set xtics ('1' 1.0000000000e+00, '8' 8.0000000000e+00, '64' 6.4000000000e+01, '512' 5.1200000000e+02, '4K' 4.0960000000e+03)
set logscale y
set yrange [1.058981e+03:3.229840e+03]
set ytics ('1000' 1.000000e+03, '2000' 2.000000e+03, '5000' 5.000000e+03)
$s0 << END
2 2153.23 2153.23 2153.23
4 1878.06 1878.06 1878.06
8 1795.37 1795.37 1795.37
16 1719.03 1719.03 1719.03
32 1684.14 1684.14 1684.14
64 1711.99 1711.99 1711.99
128 1640.8 1640.8 1640.8
256 1588.47 1588.47 1588.47
512 1632.92 1632.92 1632.92
1024 1644.81 1644.81 1644.81
2048 1672.11 1672.11 1672.11
4096 1693.83 1693.83 1693.83
8192 1681.91 1681.91 1681.91
16384 1652.3 1652.3 1652.3
END
$g0 << END
2 1644.81 1644.81 1644.81
4 1644.81 1644.81 1644.81
8 1644.81 1644.81 1644.81
16 1644.81 1644.81 1644.81
32 1644.81 1644.81 1644.81
64 1644.81 1644.81 1644.81
128 1644.81 1644.81 1644.81
256 1644.81 1644.81 1644.81
512 1644.81 1644.81 1644.81
1024 1644.81 1644.81 1644.81
2048 1644.81 1644.81 1644.81
4096 1644.81 1644.81 1644.81
8192 1644.81 1644.81 1644.81
16384 1644.81 1644.81 1644.81
END
plot $s0 using 1:2:3:4 with yerrorbars pt -1 lc rgb '#009e73' notitle, $s0 using 1:2 with linespoints pt 9 ps 0.7 lw 2 dashtype 1 lc rgb '#009e73' title 'farach, claimed O(1)', $g0 using 1:2 with lines lw 1.5 dashtype 3 lc rgb '#009e73' notitle
