set encoding utf8
set terminal svg size 600,422 dynamic noenhanced font 'sans-serif,15' background 'white'
set output 'sa-memory-2.svg'
set border 3 lc rgb '#666666'
set tics nomirror
set grid lc rgb '#cccccc'
set title 'sa on english, n = 4.19 M'
set xlabel 'peak bytes per item, input included'
set ylabel 'ns per symbol'
set key below height 1 Left reverse samplen 2 maxcols 3
set logscale x
set xrange [1.248698e+00:9.808594e+00]
set xtics ('1' 1.000000e+00, '2' 2.000000e+00, '5' 5.000000e+00, '10' 1.000000e+01)
set logscale y
set yrange [3.188091e+01:1.061715e+04]
set ytics ('10' 1.000000e+01, '100' 1.000000e+02, '1000' 1.000000e+03, '10000' 1.000000e+04)
$s0 << END
6.5390625 47.8214 47.8214 47.8214
END
$s1 << END
1.873046875 7078.1 7078.1 7078.1
END
plot $s0 using 1:2:3:4 with yerrorbars pt -1 lc rgb '#000000' notitle, $s0 using 1:2 with points pt 6 ps 1 lw 2 dashtype 1 lc rgb '#000000' title 'divsufsort', \
    $s1 using 1:2:3:4 with yerrorbars pt -1 lc rgb '#117733' notitle, $s1 using 1:2 with points pt 2 ps 1 lw 2 dashtype 1 lc rgb '#117733' title 'farach-disk'
