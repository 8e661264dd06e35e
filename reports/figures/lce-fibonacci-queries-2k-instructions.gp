set encoding utf8
set terminal svg size 600,411 dynamic noenhanced font 'sans-serif,15' background 'white'
set output 'lce-fibonacci-queries-2k-instructions.svg'
set border 3 lc rgb '#666666'
set tics nomirror
set grid lc rgb '#cccccc'
set title 'Common extension queries on the Fibonacci word'
set xlabel 'input size n'
set ylabel 'instructions per query'
set key below height 1 Left reverse samplen 2 maxcols 2
set logscale x
set xrange [6.826667e+02:9.830400e+04]
set xtics ('1' 1.0000000000e+00, '4' 4.0000000000e+00, '16' 1.6000000000e+01, '64' 6.4000000000e+01, '256' 2.5600000000e+02, '1K' 1.0240000000e+03, '4K' 4.0960000000e+03, '16K' 1.6384000000e+04, '64K' 6.5536000000e+04)
set logscale y
set yrange [1.361930e+02:4.930627e+02]
set ytics ('100' 1.000000e+02, '200' 2.000000e+02, '500' 5.000000e+02, '1000' 1.000000e+03)
$s0 << END
1024 286.811 286.811 286.811
2048 328.13 328.13 328.13
4096 328.708 328.708 328.708
8192 299.565 299.565 299.565
16384 260.062 260.062 260.062
32768 223 223 223
65536 204.29 204.29 204.29
END
$g0 << END
1024 260.062 260.062 260.062
2048 260.062 260.062 260.062
4096 260.062 260.062 260.062
8192 260.062 260.062 260.062
16384 260.062 260.062 260.062
32768 260.062 260.062 260.062
65536 260.062 260.062 260.062
END
plot $s0 using 1:2:3:4 with yerrorbars pt -1 lc rgb '#332288' notitle, $s0 using 1:2 with linespoints pt 15 ps 0.7 lw 2 dashtype 1 lc rgb '#332288' title 'auto, claimed O(1)', $g0 using 1:2 with lines lw 1.5 dashtype 3 lc rgb '#332288' notitle
