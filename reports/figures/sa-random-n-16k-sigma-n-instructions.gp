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
set xrange [1.333333e+00:6.144000e+03]
set xtics ('1' 1.0000000000e+00, '4' 4.0000000000e+00, '16' 1.6000000000e+01, '64' 6.4000000000e+01, '256' 2.5600000000e+02, '1K' 1.0240000000e+03, '4K' 4.0960000000e+03)
set logscale y
set yrange [9.958796e+02:2.962071e+03]
set ytics ('100' 1.000000e+02, '200' 2.000000e+02, '500' 5.000000e+02, '1000' 1.000000e+03, '2000' 2.000000e+03, '5000' 5.000000e+03)
$s0 << END
2 1974.71 1974.71 1974.71
4 1716.73 1716.73 1716.73
8 1670.74 1670.74 1670.74
16 1602.44 1602.44 1602.44
32 1643.28 1643.28 1643.28
64 1724.74 1724.74 1724.74
128 1570.11 1570.11 1570.11
256 1493.82 1493.82 1493.82
512 1541.06 1541.06 1541.06
1024 1611.78 1611.78 1611.78
2048 1700.74 1700.74 1700.74
4096 1755.04 1755.04 1755.04
END
$g0 << END
2 1541.06 1541.06 1541.06
4 1541.06 1541.06 1541.06
8 1541.06 1541.06 1541.06
16 1541.06 1541.06 1541.06
32 1541.06 1541.06 1541.06
64 1541.06 1541.06 1541.06
128 1541.06 1541.06 1541.06
256 1541.06 1541.06 1541.06
512 1541.06 1541.06 1541.06
1024 1541.06 1541.06 1541.06
2048 1541.06 1541.06 1541.06
4096 1541.06 1541.06 1541.06
END
plot $s0 using 1:2:3:4 with yerrorbars pt -1 lc rgb '#009e73' notitle, $s0 using 1:2 with linespoints pt 9 ps 0.7 lw 2 dashtype 1 lc rgb '#009e73' title 'farach, claimed O(1)', $g0 using 1:2 with lines lw 1.5 dashtype 3 lc rgb '#009e73' notitle
