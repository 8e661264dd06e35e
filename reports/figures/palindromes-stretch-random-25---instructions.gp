set encoding utf8
set terminal svg size 600,411 dynamic noenhanced font 'sans-serif,15' background 'white'
set output 'palindromes-stretch-random-25---instructions.svg'
set border 3 lc rgb '#666666'
set tics nomirror
set grid lc rgb '#cccccc'
set title 'palindromes on stretch(random,25%)'
set xlabel 'input size n'
set ylabel 'instructions per symbol'
set key below height 1 Left reverse samplen 2 maxcols 2
set logscale x
set xrange [1.706667e+02:3.932160e+05]
set xtics ('1' 1.0000000000e+00, '4' 4.0000000000e+00, '16' 1.6000000000e+01, '64' 6.4000000000e+01, '256' 2.5600000000e+02, '1K' 1.0240000000e+03, '4K' 4.0960000000e+03, '16K' 1.6384000000e+04, '64K' 6.5536000000e+04, '256K' 2.6214400000e+05)
set logscale y
set yrange [8.607143e+02:2.118056e+03]
set ytics ('100' 1.000000e+02, '200' 2.000000e+02, '500' 5.000000e+02, '1000' 1.000000e+03, '2000' 2.000000e+03)
$s0 << END
256 1353.27 1353.27 1353.27
512 1412.04 1412.04 1412.04
1024 1398.71 1398.71 1398.71
2048 1397.9 1397.9 1397.9
4096 1291.36 1291.36 1291.36
8192 1332.08 1332.08 1332.08
16384 1291.07 1291.07 1291.07
32768 1330.2 1330.2 1330.2
65536 1341.51 1341.51 1341.51
131072 1347.34 1347.34 1347.34
262144 1350.21 1350.21 1350.21
END
$g0 << END
256 1330.2 1330.2 1330.2
512 1330.2 1330.2 1330.2
1024 1330.2 1330.2 1330.2
2048 1330.2 1330.2 1330.2
4096 1330.2 1330.2 1330.2
8192 1330.2 1330.2 1330.2
16384 1330.2 1330.2 1330.2
32768 1330.2 1330.2 1330.2
65536 1330.2 1330.2 1330.2
131072 1330.2 1330.2 1330.2
262144 1330.2 1330.2 1330.2
END
plot $s0 using 1:2:3:4 with yerrorbars pt -1 lc rgb '#332288' notitle, $s0 using 1:2 with linespoints pt 15 ps 0.7 lw 2 dashtype 1 lc rgb '#332288' title 'auto, claimed O(n)', $g0 using 1:2 with lines lw 1.5 dashtype 3 lc rgb '#332288' notitle
