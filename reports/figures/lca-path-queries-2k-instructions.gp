set encoding utf8
set terminal svg size 600,411 dynamic noenhanced font 'sans-serif,15' background 'white'
set output 'lca-path-queries-2k-instructions.svg'
set border 3 lc rgb '#666666'
set tics nomirror
set grid lc rgb '#cccccc'
set title 'Common ancestor queries on a path'
set xlabel 'input size n'
set ylabel 'instructions per query'
set key below height 1 Left reverse samplen 2 maxcols 2
set logscale x
set xrange [2.133333e+01:6.144000e+03]
set xtics ('1' 1.0000000000e+00, '4' 4.0000000000e+00, '16' 1.6000000000e+01, '64' 6.4000000000e+01, '256' 2.5600000000e+02, '1K' 1.0240000000e+03, '4K' 4.0960000000e+03)
set logscale y
set yrange [7.750423e+01:1.143078e+04]
set ytics ('10' 1.000000e+01, '20' 2.000000e+01, '50' 5.000000e+01, '100' 1.000000e+02, '200' 2.000000e+02, '500' 5.000000e+02, '1000' 1.000000e+03, '2000' 2.000000e+03, '5000' 5.000000e+03, '10000' 1.000000e+04, '20000' 2.000000e+04)
$s0 << END
32 116.256 116.256 116.256
64 172.778 172.778 172.778
128 294.329 294.329 294.329
256 531.819 531.819 531.819
512 999.733 999.733 999.733
1024 1941.38 1941.38 1941.38
2048 3743.97 3743.97 3743.97
4096 7620.52 7620.52 7620.52
END
$g0 << END
32 60.6681 60.6681 60.6681
64 121.336 121.336 121.336
128 242.672 242.672 242.672
256 485.345 485.345 485.345
512 970.689 970.689 970.689
1024 1941.38 1941.38 1941.38
2048 3882.76 3882.76 3882.76
4096 7765.51 7765.51 7765.51
END
plot $s0 using 1:2:3:4 with yerrorbars pt -1 lc rgb '#d55e00' notitle, $s0 using 1:2 with linespoints pt 13 ps 0.7 lw 2 dashtype 1 lc rgb '#d55e00' title 'walk, claimed O(n)', $g0 using 1:2 with lines lw 1.5 dashtype 3 lc rgb '#d55e00' notitle
