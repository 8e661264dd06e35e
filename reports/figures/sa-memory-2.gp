set encoding utf8
set terminal svg size 600,422 dynamic noenhanced font 'sans-serif,15' background 'white'
set output 'sa-memory-2.svg'
set border 3 lc rgb '#666666'
set tics nomirror
set grid lc rgb '#cccccc'
set title 'Suffix sorting on english, 4.19 million symbols'
set xlabel 'peak bytes per item, input included'
set ylabel 'ns per symbol'
unset key
set logscale x
set xrange [8.513849e-01:1.438594e+01]
set xtics ('0.1' 1.000000e-01, '0.2' 2.000000e-01, '0.5' 5.000000e-01, '1' 1.000000e+00, '2' 2.000000e+00, '5' 5.000000e+00, '10' 1.000000e+01, '20' 2.000000e+01)
set logscale y
set yrange [3.188091e+01:1.061715e+04]
set ytics ('10' 1.000000e+01, '100' 1.000000e+02, '1000' 1.000000e+03, '10000' 1.000000e+04)
set label 'divsufsort' at 6.539062e+00, 4.782137e+01 left offset 0.9, 0 font ',13' front
set label 'farach-disk' at 1.873047e+00, 7.078099e+03 left offset 0.9, 0 font ',13' front
$s0 << END
6.5390625 47.8214 47.8214 47.8214
END
$s1 << END
1.873046875 7078.1 7078.1 7078.1
END
plot $s0 using 1:2:3:4 with yerrorbars pt -1 lc rgb '#000000' notitle, $s0 using 1:2 with points pt 6 ps 1 lw 2 dashtype 1 lc rgb '#000000' title 'divsufsort', \
    $s1 using 1:2:3:4 with yerrorbars pt -1 lc rgb '#117733' notitle, $s1 using 1:2 with points pt 2 ps 1 lw 2 dashtype 1 lc rgb '#117733' title 'farach-disk'
